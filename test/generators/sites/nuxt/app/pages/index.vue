<script setup>
useHead({ title: 'Fresh tea' });
</script>

<template>
  <main>
    <h1>Fresh tea</h1>
    <p>We sell loose tea from small gardens, and we pack every order by hand on the day that it arrives.</p>
    <TeaKettle />
  </main>
</template>
