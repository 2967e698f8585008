/** The first index from `low` at which the test holds, or `high`. Once it holds, it must hold for all later ones. */
export function firstWhere(low: number, high: number, test: (index: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of these rising numbers are less than the limit. Drawing asks this for every few pixels of every lane. */
export function countBelow(numbers: readonly number[], limit: number): number {
  let count = 0;
  for (let stride = 1 << (31 - Math.clz32(numbers.length)); stride > 0; stride >>= 1) {
    if (count + stride <= numbers.length && (numbers[count + stride - 1] ?? limit) < limit) count += stride;
  }
  return count;
}
