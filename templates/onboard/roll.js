// The stopwatch for her roll.
// [s] for one roll, outside which the timing was a slip.
const [QUICKEST_ROLL, SLOWEST_ROLL] = [1, 40];
let rollStarted = null;

// Starts the stopwatch, or stops it and hands the period [s] to `compare`.
function timeRoll(compare) {
  const [now, started] = [performance.now(), rollStarted];
  rollStarted = started === null ? now : null;
  byId("timer").textContent = boat.words[started === null ? "stop" : "go"];
  byId("rolled").textContent = "";
  if (started === null) return;
  const period = (now - started) / 1000 / Number(byId("rolls").value);
  const isSlip = period < QUICKEST_ROLL || period > SLOWEST_ROLL;
  byId("rolled").textContent = isSlip ? boat.words.mistimed : worded("period", { amount: [period, 1, "s"] });
  if (!isSlip) compare(period);
}
