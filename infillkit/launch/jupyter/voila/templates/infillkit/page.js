// What must happen before, or without, any widget. The widgets' own scripts are in pages/browser.
(() => {
  // Voila's request to end the kernel of a closing page is refused without this cookie.
  if (!/(^|; )_xsrf=/.test(document.cookie)) {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const token = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    document.cookie = `_xsrf=${token}; path=/; SameSite=Strict`;
  }

  // A dashboard that came to nothing would be a blank page.
  addEventListener("load", () => {
    if (!document.querySelector(".jp-CodeCell.jp-mod-noOutputs")) return;
    document.body.insertAdjacentHTML("beforeend", `<p id="ik-blank" role="alert">
      The calculation behind this page has stopped, or was left idle, so the results no longer follow
      the inputs. <a href="javascript:location.reload()">Reload the page</a>; your inputs are kept.</p>`);
  });
})();
