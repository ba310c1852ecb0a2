/** The fields of a message to or from a macro's process, as `runtime/proc_macro_server/wire.rs` lays them out. */

export class Outgoing {
  #bytes = Buffer.allocUnsafe(256);
  #length = 0;

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  number(value: number): this {
    this.#reserve(4);
    this.#length = this.#bytes.writeUInt32LE(value, this.#length);
    return this;
  }

  flag(value: boolean): this {
    return this.number(Number(value));
  }

  text(value: string): this {
    const length = Buffer.byteLength(value);
    this.number(length).#reserve(length);
    this.#length += this.#bytes.write(value, this.#length);
    return this;
  }

  #reserve(room: number): void {
    const needed = this.#length + room;
    if (needed > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * needed);
  }
}

export class Incoming {
  #position = 0;

  constructor(private readonly bytes: Buffer) {}

  get length(): number {
    return this.bytes.length;
  }

  number(): number {
    this.#position += 4;
    return this.bytes.readUInt32LE(this.#position - 4);
  }

  flag(): boolean {
    return this.number() !== 0;
  }

  text(): string {
    const length = this.number();
    this.#position += length;
    return this.bytes.toString("utf8", this.#position - length, this.#position);
  }
}
