// Shows a picture's two layers, each an SVG from the kernel. Nothing is calculated here.
const PATIENCE = 1000; // ms without an answer, after which the marks agree with the numbers again

// Calls back as the user moves the slider in the row of that class, on the same page as `el`.
function onSlide(el, rowClass, callback) {
  const event = `slide.${Math.random().toString(36).slice(2)}`; // this picture's own
  const listen = ({ target }) => {
    const slider = target.closest?.(`.${rowClass} .noUi-target`)?.noUiSlider;
    if (!slider || !el.closest(".ik")?.contains(target)) return;
    slider.off(event);
    // The slider reports 49 as 49.00000000000001.
    slider.on(event, ([position]) => callback(Number(Number(position).toFixed(9))));
  };
  const listening = new AbortController();
  for (const name of ["pointerdown", "keydown"]) {
    addEventListener(name, listen, { capture: true, signal: listening.signal });
  }
  return () => listening.abort();
}

function render({ model, el }) {
  const layer = (className) => el.appendChild(Object.assign(document.createElement("div"), { className }));
  const backdrop = layer("ik-backdrop"), marks = layer("ik-marks");
  let position, timer, shown; // `position` is the slider's, for as long as it is ahead of the kernel

  // During a drag, the kernel's answers for positions already passed must not pull the marks back.
  const drawMarks = () => {
    const isValid = !el.closest(".ik-faded");
    const svg = (isValid && model.get("ahead")[position]) || model.get("marks");
    if (svg !== shown) marks.innerHTML = shown = svg;
  };
  const drawBackdrop = () => { backdrop.innerHTML = model.get("backdrop"); };
  const catchUp = () => { position = undefined; drawMarks(); };

  model.on("change:backdrop", drawBackdrop);
  model.on("change:marks change:ahead", () => {
    if (model.get("ahead")[position] === model.get("marks")) position = undefined;
    drawMarks();
  });
  drawBackdrop();
  drawMarks();
  if (!model.get("row_class")) return;
  return onSlide(el, model.get("row_class"), (value) => {
    position = value;
    clearTimeout(timer);
    timer = setTimeout(catchUp, PATIENCE);
    drawMarks();
  });
}

export default { render };
