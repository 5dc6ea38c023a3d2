// What to change to get back to green. Every step offered has been tried with `judge`.
const STEPS = 40;
const SHED_FIRST = kindsWith("urgency").sort((one, other) => boat.kinds[one].urgency - boat.kinds[other].urgency);

const tenthsBelow = (tonnes) => Math.floor(10 * tonnes + ROUNDING) / 10;
const withEntry = (state, key, index, value) => ({ ...state, [key]: state[key].map((old, at) => (at === index ? value : old)) });
const headCount = (state) => Math.round((boat.passengers * tonnesOf("passengers", state)) / listedTonnes("passengers"));
const countsPassengers = () => boat.passengers > 0 && listedTonnes("passengers") > 0;

function withPassengers(state, count) {
  const share = count / boat.passengers;
  return { ...state, loads: boat.loads.map((load, index) => (load.kind === "passengers" ? share * load.mass : state.loads[index])) };
}

// A move takes a state and a share of the way, and gives the new state with the words for it.
function* moves() {
  yield (state) => ({ state: { ...state, hatchesOpen: false }, word: "shut" });
  yield (state) => ({ state: { ...state, iced: false }, word: "chip" });
  for (const deck of ofKind("catch_deck")) {
    for (const hold of ofKind("catch_hold")) {
      yield (state, share) => {
        const room = Math.max(boat.loads[hold].mass - state.loads[hold], 0);
        const tonnes = tenthsBelow(share * Math.min(state.loads[deck], room));
        const stowed = withEntry(state, "loads", hold, state.loads[hold] + tonnes);
        return { state: withEntry(stowed, "loads", deck, state.loads[deck] - tonnes), word: "below", amount: [tonnes, 1, "t"] };
      };
    }
  }
  yield (state) => ({ state: { ...state, wetGear: false }, word: "stow" });
  for (const kind of SHED_FIRST) {
    if (kind === "passengers" && countsPassengers()) {
      yield (state, share) => {
        const count = Math.floor((1 - share) * headCount(state));
        return { state: withPassengers(state, count), word: "reduce", name: boat.words.passengers, amount: [count, 0, ""] };
      };
      continue;
    }
    for (const index of ofKind(kind)) {
      yield (state, share) => {
        const tonnes = tenthsBelow((1 - share) * state.loads[index]);
        return { state: withEntry(state, "loads", index, tonnes), word: "reduce", name: boat.loads[index].name, amount: [tonnes, 1, "t"] };
      };
    }
  }
  for (const [index, tank] of boat.tanks.entries()) {
    for (const goal of traits(tank).is_consumable ? [100] : [100, 0]) {
      yield (state, share) => {
        const percent = (goal ? Math.ceil : Math.floor)(between(state.tanks[index], goal, share));
        return { state: withEntry(state, "tanks", index, percent), word: goal ? "raise" : "reduce", name: tank.name, amount: [percent, 0, "%"] };
      };
    }
  }
}

// The least of a move that gives green, or else as much of it as does most good.
function bestOf(move, state) {
  let best = null;
  for (let step = 1; step <= STEPS && best?.size !== 0; step += 1) {
    const tried = move(state, step / STEPS);
    const { size } = judge(tried.state);
    if (!best || size < best.size) best = { ...tried, size };
  }
  return best;
}

// Up to three moves that each give green alone, or else a few that do together.
function advise(state) {
  const all = [...moves()];
  const alone = all.map((move) => bestOf(move, state)).filter((step) => step.size === 0);
  if (alone.length) return { heading: "either", steps: alone.slice(0, 3) };
  const steps = [];
  for (let now = { state, size: judge(state).size }; steps.length < 5; ) {
    const tried = all.map((move) => bestOf(move, now.state));
    const best = tried.reduce((one, other) => (other.size < one.size ? other : one));
    if (!(best.size < now.size)) break;
    all.splice(tried.indexOf(best), 1);
    steps.push((now = best));
    if (best.size === 0) return { heading: "all", steps };
    if (!all.length) break;
  }
  return { heading: "stuck", steps: [] };
}
