export function newSpareFile(text?: string) {
  let held = text;
  return {
    read: async () => held,
    async write(next: string) {
      held = next;
    },
  };
}
