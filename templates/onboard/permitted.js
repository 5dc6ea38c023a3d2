// The guide's limits and orders, as booklet/limits/deck_loads has them.
const HAIR = 1e-6;
const isFull = (percent) => percent >= boat.fullPercent - HAIR;
const FILLS = { any: () => true, empty: (percent) => percent === 0, part: (percent) => percent > 0 && !isFull(percent), full: isFull };
const USES = { ...FILLS, "empty-or-full": (percent) => percent === 0 || isFull(percent) };
const listedLoads = (test) => boat.loads.flatMap((load, index) => (load.mass && test(load) ? [index] : []));
const loadPercent = (state, index) => (100 * state.loads[index]) / boat.loads[index].mass;
const WELLS = boat.tanks.flatMap((tank, index) => (traits(tank).holds_catch && !(tank.use === "empty" || tank.use === "full") ? [index] : []));
const HOOKS = listedLoads((load) => traits(load).place === "hanging");

// The percent left of one liquid, in all its tanks. It is 100 if she has no such tanks.
function percentLeft(state, kind) {
  const held = (percents) => sum(boat.tanks.map((tank, index) => (tank.kind === kind ? tank.capacity * percents[index] : 0)));
  const full = held(boat.tanks.map(() => 1));
  return full ? held(state.tanks) / full : 100;
}

// The percent left of whichever of these liquids, or of the provisions, she has least of.
function leastStores(state, liquids = kindsWith("is_consumable")) {
  const provisions = listedLoads((load) => traits(load).follows === "stores");
  return Math.min(100, ...liquids.map((kind) => percentLeft(state, kind)), ...provisions.map((index) => loadPercent(state, index)));
}

// Wells that are being filled may be at any level.
function isIn(situation, state) {
  const isWellIn = (index) => USES[boat.tanks[index].use](state.tanks[index]) && FILLS[situation.wells](state.tanks[index]);
  return leastStores(state) >= situation.stores_from - HAIR
    && listedLoads((load) => traits(load).holds_catch).every((index) => FILLS[situation.hold](loadPercent(state, index)))
    && (situation.wells === "part" || WELLS.every(isWellIn))
    && (situation.passengers === "any" || listedLoads((load) => traits(load).per_passenger).every((index) => !state.loads[index]))
    && (situation.iced || !state.iced);
}

function* excesses(permit, state) {
  for (const [index, most] of permit.most.entries()) {
    const size = most === null ? 0 : state.loads[index] - most;
    const load = boat.loads[index];
    if (size > HAIR) yield { word: "over", reason: "much", name: traits(load).is_stacked ? boat.words.pots : load.name, size };
  }
  for (const [appliance, most] of permit.differences) {
    const hooks = HOOKS.filter((index) => boat.loads[index].appliance === appliance);
    const size = Math.abs(sum(hooks.map((index) => Math.sign(boat.loads[index].tcg) * state.loads[index]))) - most;
    if (size > HAIR) yield { word: "over", reason: "uneven", amount: [most, 2, "t"], size };
  }
}

const allows = (permit, state) => isIn(permit.situation, state) && excesses(permit, state).next().done;

// What the guide or the folder forbids, however stable she may be.
function* guideFaults(state) {
  for (const index of listedLoads((load) => load.least)) {
    const size = (boat.loads[index].least * boat.loads[index].mass) / 100 - state.loads[index];
    if (size > HAIR) yield { word: "over", reason: "little", name: boat.loads[index].name, size };
  }
  const mayFill = boat.permits?.some((permit) => permit.situation.wells === "part");
  for (const [index, tank] of boat.tanks.entries()) {
    if (!USES[tank.use](state.tanks[index]) && !(mayFill && WELLS.includes(index))) yield { word: "over", reason: "use", name: tank.name, size: 1 };
  }
  if (!boat.permits) return;
  const atWork = new Set(HOOKS.filter((index) => state.loads[index]).map((index) => boat.loads[index].appliance));
  if (atWork.size > 1) yield { word: "over", reason: "several", size: atWork.size };
  const fitting = boat.permits.filter((permit) => isIn(permit.situation, state)).map((permit) => [...excesses(permit, state)]);
  const total = (faults) => sum(faults.map((fault) => fault.size));
  if (fitting.length) yield* fitting.reduce((one, other) => (total(other) < total(one) ? other : one));
  else yield { word: "over", reason: leastStores(state) < boat.leastStores ? "stores" : "situation", size: 1 };
}

// An order that buys her limits, and that this loading does not keep. She may be stable all the same.
// Orders count the tanks first, and then the loads.
function brokenOrder(state) {
  const percents = [...state.tanks, ...boat.loads.map((_, index) => loadPercent(state, index))];
  const of = (places) => places.map((place) => percents[place]);
  return boat.orders.find((order) => !(
    order.balances.every(({ these, those, slack }) => Math.max(...of(these)) <= Math.min(...of(those)) + slack + HAIR)
    && order.least.every(([place, least]) => percents[place] >= least - HAIR)
    && order.uses.every(([place, use]) => USES[use](percents[place]) || WELLS.includes(place))
  ));
}

// Whether it is one of the loadings that were studied for the guide, given that it breaks no limit and no order.
const wasStudied = (state) => Boolean(boat.permits) && !state.hatchesOpen && !unlistedWeights(state).length && !state.heeling && !state.rise;
