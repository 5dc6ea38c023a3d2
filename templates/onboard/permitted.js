// The guide's limits and orders, as booklet/study/permitted has them. Only a fishing vessel has `boat.permits`.
const isFull = (percent) => percent >= boat.fullPercent - ROUNDING;
const FILLS = { any: () => true, empty: (percent) => percent === 0, part: (percent) => percent > 0 && !isFull(percent), full: isFull };
const USES = { ...FILLS, "empty-or-full": (percent) => percent === 0 || isFull(percent) };
const listedLoads = (test) => boat.loads.flatMap((load, index) => (load.mass && test(load) ? [index] : []));
const loadPercent = (state, index) => (100 * state.loads[index]) / boat.loads[index].mass;
const areAlike = (figures) => Math.max(...figures) - Math.min(...figures) < 1e-6;

// The percent left of whichever she has least of: fuel, water, oil or provisions.
function leastStores(state) {
  const liquids = kindsWith("is_consumable").map((kind) => {
    const held = (percents) => sum(boat.tanks.map((tank, index) => (tank.kind === kind ? tank.capacity * percents[index] : 0)));
    const full = held(boat.tanks.map(() => 1));
    return full ? held(state.tanks) / full : 100;
  });
  return Math.min(...liquids, ...listedLoads((load) => traits(load).follows === "stores").map((index) => loadPercent(state, index)));
}

function isIn(situation, state) {
  const wells = boat.tanks.flatMap((tank, index) => (traits(tank).holds_catch && !(tank.use === "empty" || tank.use === "full") ? [index] : []));
  return leastStores(state) >= situation.stores_from - 1e-6
    && listedLoads((load) => traits(load).holds_catch).every((index) => FILLS[situation.hold](loadPercent(state, index)))
    && wells.every((index) => FILLS[situation.wells](state.tanks[index]))
    && (situation.iced || !state.iced)
    && situation.gear !== (state.wetGear ? "stowed" : "wet");
}

function* excesses(permit, state) {
  for (const [index, most] of permit.most.entries()) {
    const size = most === null ? 0 : state.loads[index] - most;
    const load = boat.loads[index];
    if (size > ROUNDING) yield { word: "over", reason: "much", name: traits(load).is_stacked ? boat.words.pots : load.name, size };
  }
}

const allows = (permit, state) => isIn(permit.situation, state) && excesses(permit, state).next().done;

// What the guide forbids.
function* guideFaults(state) {
  for (const index of listedLoads((load) => load.least)) {
    const size = (boat.loads[index].least * boat.loads[index].mass) / 100 - state.loads[index];
    if (size > ROUNDING) yield { word: "over", reason: "little", name: boat.loads[index].name, size };
  }
  for (const [index, tank] of boat.tanks.entries()) {
    if (!USES[tank.use](state.tanks[index])) yield { word: "over", reason: "use", name: tank.name, size: 1 };
  }
  if (!boat.permits) return;
  const atWork = new Set(ofKind("catch_hoist").filter((index) => state.loads[index]).map((index) => boat.loads[index].appliance));
  if (atWork.size > 1) yield { word: "over", reason: "several", size: atWork.size };
  const fitting = boat.permits.filter((permit) => isIn(permit.situation, state)).map((permit) => [...excesses(permit, state)]);
  const total = (faults) => sum(faults.map((fault) => fault.size));
  if (fitting.length) yield* fitting.reduce((one, other) => (total(other) < total(one) ? other : one));
  else yield { word: "over", reason: leastStores(state) < boat.leastStores ? "stores" : "situation", size: 1 };
}

// Whether it is one of the loadings that were studied for the guide, given that the guide does not forbid it.
function wasStudied(state) {
  const lifts = listedLoads((load) => traits(load).place === "hanging");
  return Boolean(boat.permits) && !state.hatchesOpen && !state.items.length
    && boat.drawnTogether.flat().every((group) => areAlike(group.map((index) => state.tanks[index])))
    && boat.tanks.every((tank, index) => areAlike([index, ...tank.connected].map((one) => state.tanks[one])))
    && listedLoads((load) => traits(load).follows === "always" && !traits(load).limit).every((index) => loadPercent(state, index) > 99.9)
    && lifts.every((one) => areAlike(lifts.filter((other) => boat.loads[other].appliance === boat.loads[one].appliance).map((index) => loadPercent(state, index))));
}
