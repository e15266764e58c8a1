import { Idiomorph } from "idiomorph";
import { run } from "../wasm/cachenet.ts";

const storageKey = "cachenet.editor";

/** What the Go package dom asks of JavaScript. */
interface Host {
  root: Element;
  run: typeof run;
  morph(target: Element, markup: string): void;
  load(): string;
  save(text: string): void;
  download(name: string, value: unknown): void;
}

export function createHost(root: Element): Host {
  return {
    root,
    run,
    morph(target, markup) {
      Idiomorph.morph(target, markup, { morphStyle: "innerHTML" });
    },
    load() {
      try {
        return localStorage.getItem(storageKey) ?? "";
      } catch {
        return "";
      }
    },
    save(text) {
      try {
        localStorage.setItem(storageKey, text);
      } catch {
        // Storage is forbidden or full. The page works without it.
      }
    },
    download(name, value) {
      const file = new Blob([JSON.stringify(value, null, 2), "\n"], { type: "application/json" });
      const link = document.createElement("a");
      link.download = name;
      link.href = URL.createObjectURL(file);
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    },
  };
}
