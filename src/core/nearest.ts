/** The name that `typed` is most likely a slip for, if any is close. Of a path, only the last key counts. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  const word = plain(typed);
  const distances = names.map((name) => editsBetween(word, plain(name)));
  const least = Math.min(...distances);
  return least <= word.length / 3 ? names[distances.indexOf(least)] : undefined;
}

/** Those that hold what was typed come first, and then the others by the edits that they are away. */
export function byLikeness(typed: string, names: readonly string[]): string[] {
  const word = plain(typed);
  const distance = (name: string): number => (plain(name).includes(word) ? 0 : editsBetween(word, plain(name)));
  return names.toSorted((a, b) => distance(a) - distance(b));
}

function plain(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/.*\.|[-_]/g, '');
}

/** Levenshtein's distance, with a swap of neighbours as one edit. */
function editsBetween(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      const replaced = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced, swapped);
    }
  }
  return rows[a.length][b.length];
}
