<script setup lang="ts">
import { todos } from '@rx-facade/example-facades/todos'
import { useJustSubscribe, useValue } from '@rx-facade/vue'
import TodoRow from './TodoRow.vue'

useJustSubscribe(todos.features$)
const draft = useValue(todos.draft)
const ids = useValue(todos.visibleIds)
const summary = useValue(todos.summary)
const filters = useValue(todos.filters)
const canUndo = useValue(todos.canUndo)
const canRedo = useValue(todos.canRedo)
</script>

<template>
  <section class="todoapp">
    <header class="header">
      <h1>todos</h1>
      <input
        class="new-todo"
        placeholder="What needs to be done?"
        aria-label="New todo"
        :value="draft"
        @input="todos.typeDraft"
        @keydown="todos.pressInDraft"
      />
    </header>
    <section class="main" :hidden="summary.isEmpty">
      <input
        id="vue-toggle-all"
        class="toggle-all"
        type="checkbox"
        :checked="summary.allCompleted"
        @change="todos.toggleAll"
      />
      <label for="vue-toggle-all">Mark all as complete</label>
      <ul class="todo-list">
        <TodoRow v-for="id in ids" :id="id" :key="id" />
      </ul>
    </section>
    <footer class="footer" :hidden="summary.isEmpty">
      <span class="todo-count"
        ><strong>{{ summary.left }}</strong> {{ summary.leftLabel }}</span
      >
      <ul class="filters">
        <li v-for="{ label, href, selected } in filters" :key="href">
          <a :href="href" :class="{ selected }">{{ label }}</a>
        </li>
      </ul>
      <button class="clear-completed" :hidden="summary.noneCompleted" @click="todos.clearCompleted">
        Clear completed
      </button>
    </footer>
    <div class="history">
      <button :disabled="!canUndo" @click="todos.undo">Undo</button>
      <button :disabled="!canRedo" @click="todos.redo">Redo</button>
    </div>
  </section>
</template>
