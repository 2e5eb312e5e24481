<script setup>
import { ref } from 'vue';

const meters = ref();
</script>

<template>
  <geo-image-measure src="/plan.png" tool="ruler" @measure-end="meters = $event.detail.measurement.value" />
  <output>{{ meters?.toFixed(1) }} m</output>
</template>
