import type { Input } from "../protocol.ts";

const sliceBytes = 2 ** 20;

/** A scenario as bridge/files.go reads it. Nothing here throws, which would be the end of Go. */
export interface Source {
  text: string;
  /** Returns a file's reader, or why there is none. */
  open(path: string): Reader | string;
}

/** Returns the next slice, which is empty at the end, or why it cannot be read. */
type Reader = () => Uint8Array | string;

export function sourceOf({ text, files }: Input): Source {
  return {
    text,
    open(path) {
      const blob = files.get(path) ?? files.get(path.split(/[/\\]/).pop() ?? "");
      return blob ? readerOf(blob) : "it is not among the files that were given with the scenario";
    },
  };
}

function readerOf(blob: Blob): Reader {
  let offset = 0;
  return () => {
    try {
      const slice = new FileReaderSync().readAsArrayBuffer(blob.slice(offset, offset + sliceBytes));
      offset += slice.byteLength;
      return new Uint8Array(slice);
    } catch (error) {
      return `the file may have changed since it was chosen (${error})`;
    }
  };
}
