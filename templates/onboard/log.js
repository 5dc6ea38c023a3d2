// The log of the trip: shown in brief, and saved whole as a CSV file.
const SHOWN_ENTRIES = 12;
const twoDigits = (number) => String(number).padStart(2, "0");

// Local time, as 2026-03-05 14:30.
function timeText(time) {
  const at = new Date(time);
  return `${at.getFullYear()}-${twoDigits(at.getMonth() + 1)}-${twoDigits(at.getDate())} ${twoDigits(at.getHours())}:${twoDigits(at.getMinutes())}`;
}

function showLog(log) {
  const line = ({ time, event, state }) => element("li", {}, `${timeText(time)} · ${event} · `, element("strong", {}, boat.words[judge(state).word]));
  byId("log").replaceChildren(...log.slice(-SHOWN_ENTRIES).reverse().map(line));
  byId("save").disabled = byId("forget").disabled = !log.length;
}

// A spreadsheet would run a name that starts as a formula does.
const textCell = (text) => `"${text.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;

function logAsCsv(log) {
  const columns = [
    [byId("displacement").previousElementSibling.textContent, "displacement", 2, (_, { total }) => total.mass],
    [byId("freeboard").previousElementSibling.textContent, "m", 2, (_, { afloat }) => afloat && boat.depth && boat.depth - afloat.draught],
    [byId("kg").previousElementSibling.textContent, "m", 3, (_, { total }) => total.kgFluid],
    ...boat.tanks.map((tank, index) => [tank.name, "%", 1, (state) => state.tanks[index]]),
    ...boat.loads.map((load, index) => [load.name, "t", 3, (state) => state.loads[index]]),
    [boat.words.extra, "t", 3, (state) => sum(unlistedWeights(state).map((weight) => weight.mass))],
  ];
  const switches = [["wetGear", "wet"], ["iced", "iced"], ["hatchesOpen", "open"]].filter(([key]) => byId(key));
  const headings = [boat.words.time, boat.words.event, boat.words.result, ...columns.map(([name, key]) => `${name} (${unitFor(key).name})`), ...switches.map(([, word]) => boat.words[word])];
  const rows = log.map(({ time, event, state }) => {
    const found = judge(state);
    const figures = columns.map(([, key, digits, read]) => bareFigure(read(state, found), digits, key));
    return [timeText(time), textCell(event), textCell(boat.words[found.word]), ...figures, ...switches.map(([key]) => Number(state[key]))];
  });
  return `\ufeff${[headings.map(textCell), ...rows].map((row) => row.join(boat.decimalMark === "," ? ";" : ",")).join("\r\n")}\r\n`;
}

function saveLog(log) {
  const href = URL.createObjectURL(new Blob([logAsCsv(log)], { type: "text/csv" }));
  const name = document.querySelector("h1").textContent.replace(/[^\p{L}\p{N}]+/gu, "-");
  element("a", { href, download: `${name}-${timeText(Date.now()).slice(0, 10)}.csv` }).click();
}
