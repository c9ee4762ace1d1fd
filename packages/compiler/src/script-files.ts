/** What a package holds beside its scripts, and a bundler has its own way to load. */
const OTHER_KINDS = [
  "css less sass scss styl stylus pcss postcss sss",
  "json json5 jsonc map webmanifest yaml yml toml xml csv tsv txt md mdx graphql gql po properties",
  "html htm vue svelte astro hbs handlebars mustache ejs pug njk tpl tmpl",
  "ts mts cts tsx coffee wasm node glsl vert frag wgsl",
  "apng avif bmp cur gif ico jfif jpeg jpg jxl png svg tif tiff webp",
  "aac flac m4a mov mp3 mp4 ogg opus vtt wav webm eot otf ttf woff woff2 pdf swf zip bin",
];
const OTHER_EXTENSION = new RegExp(`\\.(?:${OTHER_KINDS.join(" ").replaceAll(" ", "|")})$`, "i");

/**
 * Whether a user's patterns choose a file as a script. A pattern for a whole folder does not mean its styles and data.
 * It is told from one that asks for such an extension by matching the same name with any other.
 */
export function isChosenScript(path: string, matches: (path: string) => boolean): boolean {
  return matches(path) && !(OTHER_EXTENSION.test(path) && matches(path.replace(OTHER_EXTENSION, ".any-extension")));
}
