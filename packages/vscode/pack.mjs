// usage: npm run vsix [-- FILE]
// A `.vsix` is a ZIP archive with two XML files beside the extension. Writing it here spares everyone who clones the
// project the install of `vsce`, most of which is for publishing.

import fs from "node:fs";
import path from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { strToU8, zipSync } from "fflate";
import { rollup } from "rollup";
import license from "rollup-plugin-license";
import { stripTypes } from "../../build/strip-types.mjs";

const here = (name) => path.join(import.meta.dirname, name);
const manifest = JSON.parse(fs.readFileSync(here("package.json"), "utf8"));

async function bundleClient() {
  let licenses = "";
  const collect = (libraries) => {
    licenses = libraries.map((library) => library.text()).join("\n\n---\n\n");
  };
  const build = await rollup({
    input: here("src/client.ts"),
    external: ["vscode"],
    onwarn: (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning),
    plugins: [
      stripTypes(),
      nodeResolve({ exportConditions: ["node"], preferBuiltins: true }),
      commonjs(),
      license({ cwd: import.meta.dirname, thirdParty: { output: collect } }),
    ],
  });
  const { output } = await build.generate({ format: "cjs" });
  return { "client.cjs": strToU8(output[0].code), "THIRD-PARTY-LICENSES.txt": strToU8(licenses) };
}

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const VSIX_MANIFEST = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Categories>${manifest.categories}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const OWN_FILES = ["package.json", "README.md", "language-configuration.json", "gtkds.tmLanguage.json"];
const extension = {
  ...Object.fromEntries(OWN_FILES.map((name) => [name, fs.readFileSync(here(name))])),
  ...(await bundleClient()),
  "config.schema.json": fs.readFileSync(here("../../config.schema.json")),
  "LICENSE.txt": fs.readFileSync(here("../../LICENSE")),
};
const target = process.argv[2] ?? `gtkds-${manifest.version}.vsix`;
fs.writeFileSync(
  target,
  zipSync({
    "[Content_Types].xml": strToU8(CONTENT_TYPES),
    "extension.vsixmanifest": strToU8(VSIX_MANIFEST),
    ...Object.fromEntries(Object.entries(extension).map(([name, bytes]) => [`extension/${name}`, bytes])),
  }),
);
console.log(`wrote ${target}; install it with 'code --install-extension ${target}'`);
