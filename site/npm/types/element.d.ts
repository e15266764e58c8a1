// Importing "cachenet/element" defines <cache-net>. In Node it does nothing.

import type { Result } from "./result.js";

export interface CacheNetEventMap extends Omit<HTMLElementEventMap, "error"> {
  /** A final result, never a preview. */
  result: CustomEvent<Result>;
  /** The figure cannot be shown, and says why in its place. */
  error: CustomEvent<{ message: string; path?: string; line?: number }>;
}

export interface CacheNetElement extends HTMLElement {
  /** The scenario, with the reader's changes. Setting it runs that text. */
  text: string;
  addEventListener<K extends keyof CacheNetEventMap>(
    type: K,
    listener: (this: CacheNetElement, event: CacheNetEventMap[K]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<HTMLElement["addEventListener"]>): void;
  removeEventListener<K extends keyof CacheNetEventMap>(
    type: K,
    listener: (this: CacheNetElement, event: CacheNetEventMap[K]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<HTMLElement["removeEventListener"]>): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "cache-net": CacheNetElement;
  }
}
