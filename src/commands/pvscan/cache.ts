import type { Handler } from '../support/context.ts'

// Loaded on use, so that the plain listing does not pay for it.
export const scanToCache: Handler = async context => (await import('./events.ts')).handleEvents(context)
