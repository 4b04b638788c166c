/** All the items, or at most `most` of them at even steps from the first. */
export function evenSample<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}
