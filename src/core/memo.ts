/** The values that were used last, up to a number. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly capacity: number,
    private readonly onDrop?: (value: Value) => void,
  ) {}

  /** `make` gives it if it isn't there. */
  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.has(key) ? (values.get(key) as Value) : make();
    values.delete(key);
    values.set(key, value);
    this.trim(this.capacity);
    return value;
  }

  /** Drops all but the last `count`. */
  trim(count: number): void {
    for (const [key, value] of this.values) {
      if (this.values.size <= count) return;
      this.values.delete(key);
      this.onDrop?.(value);
    }
  }
}

/** `compute`, with its last few results remembered by the JSON of their argument. */
export function remembering<Input, Output>(
  capacity: number,
  compute: (input: Input) => Output,
): (input: Input) => Output {
  const known = new Recent<Output>(capacity);
  return (input) => known.get(JSON.stringify(input), () => compute(input));
}
