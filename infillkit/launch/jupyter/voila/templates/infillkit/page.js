(() => {
  // Voila's request to end the kernel of a closing page is refused without this cookie.
  if (!/(^|; )_xsrf=/.test(document.cookie)) {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const token = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    document.cookie = `_xsrf=${token}; path=/; SameSite=Strict`;
  }

  // After a kernel dies, sliders still move and nothing says that the results stand still.
  let leaving = false;
  addEventListener("beforeunload", () => { leaving = true; });
  const lost = () => {
    if (leaving || document.getElementById("ik-lost")) return;
    const banner = Object.assign(document.createElement("div"), { id: "ik-lost", role: "alert" });
    banner.innerHTML = "The calculation behind this page has stopped, or was left idle, so the results " +
      'no longer follow the inputs. <a href="javascript:location.reload()">Reload the page</a>; your inputs are kept.';
    document.body.append(banner);
  };
  // A dashboard that came to nothing would be a blank page.
  addEventListener("load", () => { if (document.querySelector(".jp-CodeCell.jp-mod-noOutputs")) lost(); });
  const decoder = new TextDecoder();
  window.WebSocket = class extends WebSocket {
    constructor(...settings) {
      super(...settings);
      if (!this.url.includes("/api/kernels/")) return;
      this.addEventListener("close", ({ code }) => { if (code !== 1000 && code !== 1005) lost(); });
      this.addEventListener("message", ({ data }) => {
        if ((data.length ?? data.byteLength) > 2000) return;
        const text = typeof data === "string" ? data : decoder.decode(data);
        if (/[^\\]"execution_state":\s*"(dead|restarting)"|[^\\]"msg_type":\s*"shutdown_reply"/.test(text)) lost();
      });
    }
  };

  // An upload past the socket's limit would fail silently and break the next one too. Cut just
  // above the limit on files, it gets through, and the kernel says that it is too large.
  const read = FileReader.prototype.readAsArrayBuffer;
  FileReader.prototype.readAsArrayBuffer = function (file) { read.call(this, file.slice(0, 5000001)); };
})();
