// What the phone keeps when the page is closed: the loading, when it was set, the steps to undo, and the log.
const STORE_KEY = `stability-booklet ${boat.fingerprint}`;
const MOST_UNDOS = 30;
const MOST_ENTRIES = 500;
// [ms] within which more changes to one control are one step.
const ONE_STEP = 5000;
// [min] after which a loading is shown as old.
const OLD = 6 * 60;

function isState(state) {
  const areFigures = (figures, count) => Array.isArray(figures) && figures.length === count && figures.every((one) => one >= 0);
  return Boolean(state) && areFigures(state.tanks, boat.tanks.length) && areFigures(state.loads, boat.loads.length)
    && Array.isArray(state.items) && Array.isArray(state.extras) && state.gained >= 0;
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
  const goesOn = Boolean(group) && group === trip.group && time - trip.time < ONE_STEP;
  const undos = goesOn ? trip.undos : [...trip.undos, trip.state].slice(-MOST_UNDOS);
  const log = [...(goesOn ? trip.log.slice(0, -1) : trip.log), { time, event, state: next }].slice(-MOST_ENTRIES);
  return { ...trip, state: next, time, group, undos, log };
}

function afterUndo(trip) {
  return { ...afterChange(trip, trip.undos[trip.undos.length - 1], null, boat.words.undone), undos: trip.undos.slice(0, -1) };
}

// The words for how long ago the loading was set, and whether that calls for a look.
function ageOf(trip, isKept) {
  if (!isKept) return { text: boat.words.unkept, isOld: true };
  if (!trip.time) return { text: boat.words.unset, isOld: true };
  const minutes = Math.floor((Date.now() - trip.time) / 60000);
  // A clock that was put back tells nothing of the age.
  if (minutes < 0) return { text: boat.words.ageless, isOld: true };
  const amount = minutes < 90 ? [minutes, 0, "min"] : minutes < 48 * 60 ? [minutes / 60, 0, "h"] : [minutes / 1440, 0, boat.words.days];
  return { text: minutes ? worded(minutes >= OLD ? "old" : "ago", { amount }) : boat.words.now, isOld: minutes >= OLD };
}
