/** The commands in a page's `console` blocks, each with the output that the page shows for it. */
export function transcriptsIn(markdown) {
  return [...markdown.matchAll(/^```console\n(.*?)^```/gms)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => {
        const [command, ...output] = entry.split("\n");
        return { command, output: output.join("\n") };
      }),
  );
}
