import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

const OFFLINE_WORKER = "drive/offline.js";

/** Tells the driver app's service worker which files to keep. Their names hold hashes, so each build installs anew. */
function listFilesForOffline(): Plugin {
  return {
    name: "list-files-for-offline",
    enforce: "post",
    generateBundle(_, bundle) {
      const files = Object.keys(bundle).filter(
        (name) => name.includes("assets/") && !/\/(dashboard|start)-/.test(name),
      );
      const worker = bundle[OFFLINE_WORKER];
      if (worker?.type !== "chunk") throw new Error(`${OFFLINE_WORKER} was not built`);
      worker.code = worker.code.replaceAll("BUILT_FILES", JSON.stringify(files.map((name) => `/${name}`)));
    },
  };
}

export default defineConfig({
  plugins: [react(), listFilesForOffline()],
  // A web worker is served offline only from within the service worker's scope.
  worker: { format: "es", rolldownOptions: { output: { entryFileNames: "drive/assets/[name]-[hash].js" } } },
  build: {
    outDir: "../../../target/classes/META-INF/resources",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    license: { fileName: "assets/licenses.txt" },
    rolldownOptions: {
      input: { dashboard: "index.html", drive: "drive/index.html", offline: "src/worker/offline.ts" },
      output: { entryFileNames: ({ name }) => (name === "offline" ? OFFLINE_WORKER : "assets/[name]-[hash].js") },
    },
  },
  server: { host: "127.0.0.1", fs: { allow: [".."] }, proxy: { "^/(api|auth)/": "http://127.0.0.1:8080" } },
});
