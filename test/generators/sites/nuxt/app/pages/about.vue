<script setup>
useHead({ title: 'About the shop' });
const { data: story } = await useAsyncData('story', async () => 'The shop opened beside the old harbour, where the first crates came ashore many years ago.');
</script>

<template>
  <main>
    <h1>About the shop</h1>
    <p>{{ story }}</p>
  </main>
</template>
