import type { Input } from "../protocol.ts";

/** What Go is given at a time. */
const sliceBytes = 2 ** 18;
/** Reads grow to this. Each has a fixed cost, which at 1 MiB is over half of it. */
const mostReadBytes = 2 ** 24;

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
  let unread = new Uint8Array();
  return () => {
    try {
      if (unread.length === 0) {
        const end = offset + Math.min(sliceBytes + offset, mostReadBytes);
        unread = new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(offset, end)));
        offset += unread.length;
      }
      const slice = unread.subarray(0, sliceBytes);
      unread = unread.subarray(sliceBytes);
      return slice;
    } catch (error) {
      return `the file may have changed since it was chosen (${error})`;
    }
  };
}
