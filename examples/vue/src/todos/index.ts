export { default as Todos } from './TodoApp.vue'
