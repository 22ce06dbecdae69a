<script setup>
import { useValue } from '@rx-facade/vue'
import { app } from './app'

const state = useValue(app.state)
window.instances = [...new Set([...(window.instances ?? []), app])]
</script>

<template>
  <button @click="app.add">{{ JSON.stringify(state) }}</button>
</template>
