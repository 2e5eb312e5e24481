<script setup lang="ts">
import 'geo-image-measure/vue';
import type { GeoImageMeasure, GroupTotal } from 'geo-image-measure';
import { formatArea, formatLength } from 'geo-image-measure/core';
import { ref, shallowRef, useTemplateRef } from 'vue';

const element = useTemplateRef<GeoImageMeasure>('element');
const totals = shallowRef<GroupTotal[]>([]);
const canUndo = ref(false);

/** Figures are in metres and square metres, and null while there are none. */
function describe(totals: GroupTotal[]): string {
  const figures = totals.flatMap(({ length, area }) => [
    length && formatLength(length.value, { margin: length.margin }),
    area && formatArea(area.value, { margin: area.margin }),
  ]);
  return figures.filter(Boolean).join(' and ') || 'nothing yet';
}
</script>

<template>
  <geo-image-measure
    ref="element"
    src="plan.svg"
    tool="length"
    @project-change="totals = element!.totals"
    @history-change="canUndo = $event.detail.canUndo"
  />
  <p>
    Measured: <output>{{ describe(totals) }}</output>{{ ' ' }}
    <button :disabled="!canUndo" @click="element!.undo()">Take back</button>
  </p>
</template>
