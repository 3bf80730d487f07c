/** A bump allocator. Each configuration lays memory out afresh, so nothing is ever freed. */
let top: usize = 0;

export function resetMemory(): void {
  top = (__heap_base + 63) & ~63;
}

export function take(bytes: i32): usize {
  const at = top;
  top = (at + bytes + 63) & ~63;
  const missingPages = <i32>(top >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return at;
}
