const STOPPED = "The calculation behind this page has stopped, or was left idle, so the results " +
  "no longer follow the inputs.";
const CURES = {
  served: '<a href="javascript:location.reload()">Reload the page</a>; your inputs are kept.',
  notebook: "Run its cell again.",
};

// The box that holds the whole page. A widget is drawn before it is put into that.
async function pageOf(el) {
  while (!el.closest(".ik")) await new Promise(requestAnimationFrame);
  return el.closest(".ik");
}

// ipywidgets leaves a slider's handle nameless to screen readers.
function nameSliders(page) {
  const name = () => {
    for (const handle of page.querySelectorAll(".noUi-handle:not([aria-label])")) {
      const label = handle.closest(".widget-slider").querySelector("label").textContent.trim();
      if (label) handle.setAttribute("aria-label", label);
    }
  };
  new MutationObserver(name).observe(page, { childList: true, subtree: true });
  name();
}

// Without its kernel a page's sliders still move, and nothing says that the results stand still.
function watchKernel(kernel, page, cure) {
  const banner = Object.assign(document.createElement("div"), {
    className: "ik-lost", role: "alert", innerHTML: `${STOPPED} ${cure}`,
  });
  let ended = false;
  const show = () => {
    ended ||= ["dead", "restarting", "autorestarting"].includes(kernel.status);
    const lost = ended || kernel.connectionStatus !== "connected";
    if (lost) page.append(banner);
    else banner.remove();
  };
  kernel.statusChanged.connect(show);
  kernel.connectionStatusChanged.connect(show);
  kernel.iopubMessage.connect((_, { header }) => {
    ended ||= header.msg_type === "shutdown_reply";
    if (ended) show();
  });
}

// A fold is written anew with each result, and must not close under the reader.
function keepFolds(page) {
  const open = new Set();
  page.addEventListener("toggle", ({ target }) => {
    if (target.dataset.fold) open[target.open ? "add" : "delete"](target.dataset.fold);
  }, true);
  new MutationObserver(() => {
    for (const name of open) {
      const fold = page.querySelector(`details[data-fold="${name}"]`);
      if (fold) fold.open = true;
    }
  }).observe(page, { childList: true, subtree: true });
}

// A phone has no hover, so the input in hand is explained below the form, and marked in a sketch.
function explainInputs(page) {
  const explain = ({ target }) => {
    const strip = page.querySelector(".ik-help");
    const tip = target.closest?.(".ik-form .ik-row")?.querySelector("label")?.title;
    if (!strip || !tip?.includes(": ")) return;
    const key = tip.slice(0, tip.indexOf(": "));
    strip.querySelector("p").textContent = `${tip.slice(key.length + 2).replaceAll("`", "")} (${key})`;
    for (const part of strip.querySelectorAll("[data-keys]")) {
      part.classList.toggle("ik-meant", part.dataset.keys.split(" ").includes(key));
    }
  };
  for (const event of ["focusin", "pointerover"]) page.addEventListener(event, explain);
}

function render({ model, el }) {
  pageOf(el).then((page) => {
    nameSliders(page);
    keepFolds(page);
    explainInputs(page);
    const kernel = model.widget_manager?.kernel; // some notebook programs do not tell
    if (kernel) watchKernel(kernel, page, model.get("served") ? CURES.served : CURES.notebook);
  });
}

export default { render };
