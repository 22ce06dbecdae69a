<script setup lang="ts">
import { todos } from '@rx-facade/example-facades/todos'
import { useValue } from '@rx-facade/vue'
import { useTemplateRef, watch } from 'vue'

// The list keys its rows by id, so it never changes.
const { id } = defineProps<{ id: string }>()
const row = useValue(todos.row(id))

const editInput = useTemplateRef('editInput')
watch(editInput, (input) => row.value?.edit?.view === 'vue' && input?.focus())
</script>

<template>
  <li v-if="row" :class="{ completed: row.completed, editing: row.edit }">
    <div class="view">
      <input
        class="toggle"
        type="checkbox"
        :aria-label="row.title"
        :checked="row.completed"
        @change="todos.toggle(id)"
      />
      <label @dblclick="todos.startEdit({ id, view: 'vue' })">{{ row.title }}</label>
      <button class="destroy" aria-label="Delete todo" @click="todos.remove(id)" />
    </div>
    <input
      v-if="row.edit"
      ref="editInput"
      class="edit"
      aria-label="Edit todo"
      :value="row.edit.text"
      @input="todos.typeEdit"
      @keydown="todos.pressInEdit"
      @blur="todos.leaveEdit"
    />
  </li>
</template>
