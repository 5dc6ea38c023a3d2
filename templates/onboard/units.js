// The state is metric. Figures turn into the skipper's units only where they are read or typed.
const byId = (id) => document.getElementById(id);
const METRIC_NAMES = { displacement: "t", sounding: "m" };

// `size` is in the metric unit.
const unitFor = (key) => boat.usUnits?.[key] ?? { name: METRIC_NAMES[key] ?? key, size: key === "kg" ? 0.001 : 1, moreDigits: 0 };
const isTypedWhole = (unit) => unit.name === "lb" || unit.name === "kg";
const digitsIn = (unit, metricDigits) => Math.max(metricDigits + unit.moreDigits, 0);

function bareFigure(value, digits, key) {
  const unit = unitFor(key);
  return Number.isFinite(value) ? (value / unit.size).toFixed(digitsIn(unit, digits)).replace(".", boat.decimalMark) : "";
}

// A load under a tonne is in kilograms, as on the guide.
function figure(value, digits, key = "") {
  if (key === "t" && !boat.usUnits && value > 0 && value < 0.9995) return figure(value, 0, "kg");
  return Number.isFinite(value) ? `${bareFigure(value, digits, key).replace(/^-/, "−")}\u00a0${unitFor(key).name}`.trim() : "–";
}

const worded = (key, { name, amount } = {}) =>
  boat.words[key].replace(/{(name|amount)}/g, (_, which) => (which === "name" ? name : figure(...amount)));

// What was typed, or NaN. A field that `isWhole` takes no decimals, so "1,200" pounds is never read as 1.2.
function parsed(typed, isWhole) {
  const text = typed.trim().replace(",", ".");
  if (isWhole && /^\d{1,3}[. ]\d{3}$/.test(text)) return Number(text.replace(/\D/, ""));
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
