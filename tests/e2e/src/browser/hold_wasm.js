// Makes a request for a wasm module wait until the test calls `releaseWasm`.
{
  const released = new Promise((resolve) => (window.releaseWasm = resolve));
  const realFetch = window.fetch;
  window.fetch = async (resource, options) => {
    if (String(resource.url ?? resource).endsWith(".wasm")) await released;
    return realFetch(resource, options);
  };
}
