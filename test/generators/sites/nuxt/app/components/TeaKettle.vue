<script setup>
import { ref } from 'vue';

const cups = ref(2);
</script>

<template>
  <section>
    <p id="cups">
      You poured <b>{{ cups }} cups</b> from <i>the blue pot</i> today.
    </p>
    <button id="pour" title="Adds one cup" @click="cups++">Pour a cup</button>
    <p v-if="cups > 3" id="empty">The pot is empty.</p>
  </section>
</template>
