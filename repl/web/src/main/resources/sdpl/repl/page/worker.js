/* global TeaVM */

/** @type {Promise<{exports: Record<string, (...values: unknown[]) => string | undefined>}>} */
let loading;

// The first message is the WebAssembly module. Each later one calls a method of Exports.java.
onmessage = async ({ data }) => {
  if (data instanceof ArrayBuffer) {
    // @ts-expect-error The build puts TeaVM's loader in front of this script.
    loading = TeaVM.wasmGC.load(new Uint8Array(data));
    return;
  }
  const [method, ...values] = data;
  try {
    postMessage(JSON.parse((await loading).exports[method](...values) ?? "{}"));
  } catch {
    postMessage({ crashed: true });
  }
};
