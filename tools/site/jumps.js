// Makes the forward jumps of a Go WebAssembly module direct.
//
// WebAssembly has no goto. Go lays a function out as segments, each after the end of one of many
// nested blocks, and compiles every jump as "set local 0 to the target, and go back to a br_table
// at the top". The end of a later segment's block is still in scope, though, so a forward jump can
// be a plain br. That spares an indirect branch, and lets the browser keep values in registers.

const op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brTable: 0x0e,
  localGet: 0x20,
  localSet: 0x21,
  i32Const: 0x41,
};
const codeSection = 10;

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** Reads a LEB128 number. Of the signed ones, only those that are not negative come out right. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  numbers(count) {
    return Array.from({ length: count }, () => this.number());
  }

  take(length) {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Reads one of the instructions that Go emits. */
  instruction() {
    const [start, code] = [this.at, this.bytes[this.at++]];
    const within = (first, last) => code >= first && code <= last;
    let operands;
    if (code === op.brTable) operands = this.numbers(this.number() + 1);
    else if (within(0x02, 0x04) || within(0x0c, 0x10) || within(0x20, 0x24) || within(0x3f, 0x42)) {
      operands = code === 0x0f ? [] : [this.number()];
    } else if (code === 0x11 || within(0x28, 0x3e)) operands = this.numbers(2);
    else if (within(0x43, 0x44)) this.take(code === 0x43 ? 4 : 8);
    else if (code === 0xfc) this.take({ 10: 2, 11: 1 }[this.number()] ?? 0);
    else if (!(code <= 0x05 || code === op.end || within(0x1a, 0x1b) || within(0x45, 0xc4))) {
      throw new Error(`the module has an instruction that is not known here: ${code}`);
    }
    return { start, code, operands };
  }
}

function encode(value) {
  return value < 128 ? [value] : [(value % 128) + 128, ...encode(Math.floor(value / 128))];
}

const sized = (bytes) => Buffer.concat([Buffer.from(encode(bytes.length)), bytes]);

function straightenFunction(body) {
  const reader = new Reader(body);
  reader.numbers(2 * reader.number()); // the locals
  const code = [];
  while (reader.at < body.length) code.push(reader.instruction());

  // The dispatch is: loop, block…, local.get 0, br_table.
  const loop = code.findIndex((instruction) => instruction.code === op.loop);
  const dispatch = code.findIndex((instruction, i) => i > loop && instruction.code !== op.block);
  const is = (i, expected) => code[i]?.code === expected;
  if (!is(loop, op.loop) || !is(dispatch, op.localGet) || !is(dispatch + 1, op.brTable))
    return body;
  const segmentAt = code[dispatch + 1].operands;
  const blocks = dispatch - loop - 1;

  const pieces = [];
  let [copied, ended, nested] = [0, 0, 0];
  for (let i = dispatch + 2; i < code.length; i++) {
    if (is(i, op.block) || is(i, op.loop) || is(i, op.if)) nested++;
    else if (is(i, op.end) && nested > 0) nested--;
    else if (is(i, op.end)) ended++;
    else if (
      is(i, op.i32Const) &&
      is(i + 1, op.localSet) &&
      code[i + 1].operands[0] === 0 &&
      is(i + 2, op.br) &&
      code[i + 2].operands[0] === nested + blocks - ended
    ) {
      const target = segmentAt[Math.min(code[i].operands[0], segmentAt.length - 1)];
      if (target < ended) continue;
      pieces.push(body.subarray(copied, code[i].start));
      pieces.push(Buffer.from([op.br, ...encode(nested + target - ended)]));
      copied = code[i + 3].start;
    }
  }
  return Buffer.concat([...pieces, body.subarray(copied)]);
}

/** Returns a module that does what the given one does, in fewer steps and fewer bytes. */
export function straightenJumps(module) {
  const reader = new Reader(module);
  const sections = [reader.take(8)];
  while (reader.at < module.length) {
    const id = reader.take(1);
    let content = reader.take(reader.number());
    if (id[0] === codeSection) {
      const functions = new Reader(content);
      const bodies = Array.from({ length: functions.number() }, () =>
        sized(straightenFunction(functions.take(functions.number()))),
      );
      content = Buffer.concat([Buffer.from(encode(bodies.length)), ...bodies]);
    }
    sections.push(id, sized(content));
  }
  return Buffer.concat(sections);
}
