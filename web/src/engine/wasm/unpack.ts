// The tags of wasm/packed_writer.hpp, in its order.
enum Tag {
  Object,
  Array,
  End,
  Yes,
  No,
  Number,
  Numbers,
  Text,
  NewSymbol,
  Symbol,
}

const utf8 = new TextDecoder();

/** Reads the batches of one packed stream, which must come in order since they share symbols. */
export class Unpacker {
  private readonly symbols: string[] = [];
  private packed: Float64Array = new Float64Array();
  private position = 0;

  read(packed: Float64Array): unknown {
    this.packed = packed;
    this.position = 0;
    return this.value(this.next());
  }

  private next(): number {
    return this.packed[this.position++] ?? Tag.End;
  }

  private value(tag: Tag): unknown {
    switch (tag) {
      case Tag.Number:
        return this.next();
      case Tag.Symbol:
        return this.symbols[this.next()];
      case Tag.Yes:
      case Tag.No:
        return tag === Tag.Yes;
      case Tag.Numbers:
        return this.numbers();
      case Tag.Text:
        return this.text();
      case Tag.NewSymbol:
        this.symbols.push(this.text());
        return this.symbols.at(-1);
      case Tag.Array:
        return this.array();
      case Tag.Object:
        return this.object();
      case Tag.End:
        return undefined;
    }
  }

  private numbers(): number[] {
    const values = new Array<number>(this.next());
    const { packed, position } = this;
    for (let i = 0; i < values.length; i++) values[i] = packed[position + i] as number;
    this.position += values.length;
    return values;
  }

  private text(): string {
    return utf8.decode(Uint8Array.from(this.numbers()));
  }

  private array(): unknown[] {
    const items: unknown[] = [];
    for (let tag = this.next(); tag !== Tag.End; tag = this.next()) items.push(this.value(tag));
    return items;
  }

  private object(): Record<string, unknown> {
    const fields: Record<string, unknown> = {};
    for (let tag = this.next(); tag !== Tag.End; tag = this.next()) {
      const key = this.value(tag) as string;
      fields[key] = this.value(this.next());
    }
    return fields;
  }
}
