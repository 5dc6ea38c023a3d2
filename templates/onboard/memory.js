// What the phone keeps when the page is closed: the loading, when it was set, the steps to undo, the log, and the text
// of any field that is marked `wrong`.
const STORE_KEY = `stability-booklet ${boat.fingerprint}`;
const MOST_UNDOS = 30;
const MOST_ENTRIES = 500;
// [ms] within which more changes to one control are one step.
const ONE_STEP = 5000;
// [min] after which a loading is shown as old, and after which its fuel is too old for green.
const [OLD, TOO_OLD] = [6 * 60, 24 * 60];
const BURNS_FUEL = boat.tanks.some((tank) => traits(tank).follows === "fuel");
const minutesSince = (time) => Math.floor((Date.now() - time) / 60000);
const isFuelTooOld = ({ fuelTime }) => BURNS_FUEL && Boolean(fuelTime) && !(minutesSince(fuelTime) >= 0 && minutesSince(fuelTime) < TOO_OLD);

function isState(state) {
  const areFigures = (figures, count) => Array.isArray(figures) && figures.length === count && figures.every((one) => one >= 0);
  return Boolean(state) && areFigures(state.tanks, boat.tanks.length) && areFigures(state.loads, boat.loads.length)
    && Array.isArray(state.items) && Array.isArray(state.extras) && state.gained >= 0 && Number.isFinite(state.heeling + state.rise);
}

// Null if nothing usable was kept. Some browsers refuse storage.
function recalled() {
  try {
    const trip = JSON.parse(localStorage.getItem(STORE_KEY));
    return isState(trip.state) && trip.undos.every(isState) && trip.log.every((entry) => isState(entry.state)) ? trip : null;
  } catch {
    return null;
  }
}

// Whether it could be kept.
function remember(trip) {
  try {
    localStorage.setItem(STORE_KEY, JSON.stringify(trip));
    return true;
  } catch {
    return false;
  }
}

// The trip after a change to `next` by the control `group`, which is logged as `event`.
function afterChange(trip, next, group, event) {
  const time = Date.now();
  const isFuelSet = boat.tanks.some((tank, index) => traits(tank).follows === "fuel" && next.tanks[index] !== trip.state.tanks[index]);
  const goesOn = Boolean(group) && group === trip.group && time - trip.time < ONE_STEP;
  const undos = goesOn ? trip.undos : [...trip.undos, trip.state].slice(-MOST_UNDOS);
  const log = [...(goesOn ? trip.log.slice(0, -1) : trip.log), { time, event, state: next }].slice(-MOST_ENTRIES);
  return { ...trip, state: isFuelSet ? { ...next, fuelTime: time } : next, time, group, undos, log };
}

function afterUndo(trip) {
  const state = trip.undos[trip.undos.length - 1];
  return { ...afterChange(trip, state, null, boat.words.undone), state, undos: trip.undos.slice(0, -1) };
}

// The words for how long ago the loading was set, and whether that calls for a look. Fuel goes down by itself, so a
// loading is as old as its fuel.
function ageOf({ time, state }, isKept) {
  if (!isKept) return { text: boat.words.unkept, isOld: true };
  if (!time) return { text: boat.words.unset, isOld: true };
  if (BURNS_FUEL && !state.fuelTime) return { text: boat.words.unsetFuel, isOld: true };
  const minutes = minutesSince(BURNS_FUEL ? state.fuelTime : time);
  // A clock that was put back tells nothing of the age.
  if (minutes < 0) return { text: boat.words.ageless, isOld: true };
  const amount = minutes < 90 ? [minutes, 0, "min"] : minutes < 48 * 60 ? [minutes / 60, 0, "h"] : [minutes / 1440, 0, boat.words.days];
  const [old, ago] = BURNS_FUEL ? ["oldFuel", "fuelAgo"] : ["old", "ago"];
  return { text: minutes ? worded(minutes >= OLD ? old : ago, { amount }) : boat.words.now, isOld: minutes >= OLD };
}
