// A download starts when its message arrives, and not when a notebook shows that message again.
function initialize({ model }) {
  model.on("change:value", () => {
    const message = Object.assign(document.createElement("div"), { innerHTML: model.get("value") });
    message.querySelector("a[download]")?.click();
  });
}

function render({ model, el }) {
  const draw = () => { el.innerHTML = model.get("value"); };
  model.on("change:value", draw);
  draw();
}

export default { initialize, render };
