// The state is metric. Figures turn into the skipper's units only where he reads or types them.
const METRIC_NAMES = { displacement: "t", sounding: "m" };

// `size` is in the metric unit.
const unitFor = (key) => boat.usUnits?.[key] ?? { name: METRIC_NAMES[key] ?? key, size: 1, moreDigits: 0 };
const digitsIn = (unit, metricDigits) => Math.max(metricDigits + unit.moreDigits, 0);

function bareFigure(value, digits, key) {
  const unit = unitFor(key);
  return Number.isFinite(value) ? (value / unit.size).toFixed(digitsIn(unit, digits)).replace(".", boat.decimalMark) : "";
}

function figure(value, digits, key = "") {
  return Number.isFinite(value) ? `${bareFigure(value, digits, key).replace(/^-/, "−")}\u00a0${unitFor(key).name}`.trim() : "–";
}

// What was typed, or NaN. A field that `isWhole` takes digits alone, since "1,200" pounds must never be read as 1.2.
function parsed(typed, isWhole) {
  const text = typed.trim().replace(",", ".");
  return (isWhole ? /^\d{1,7}$/ : /^(\d{1,6}\.?\d*|\.\d+)$/).test(text) ? Number(text) : NaN;
}

// An upper limit, made a round figure in the unit that it is shown in.
function downToDigits(value, digits, key) {
  const unit = unitFor(key);
  const steps = 10 ** digitsIn(unit, digits);
  return (unit.size * Math.floor((steps * value) / unit.size)) / steps;
}

// Draught and freeboard, as a tape is read: to a centimetre, or to a quarter of an inch.
function atHerSide(metres) {
  if (!(boat.usUnits && Number.isFinite(metres))) return figure(metres, 2, "m");
  const quarters = Math.round((48 * Math.abs(metres)) / unitFor("m").size);
  const [feet, inches] = [Math.floor(quarters / 48), Math.floor((quarters % 48) / 4)];
  const sign = metres < 0 && quarters ? "−" : "";
  return `${sign}${feet ? `${feet}\u00a0ft\u00a0` : ""}${inches}${["", "¼", "½", "¾"][quarters % 4]}\u00a0in`;
}
