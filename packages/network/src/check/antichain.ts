/** A load that is on a link for a while. */
export class Member {
  /** The members that are certain to end before this one starts, as far as is known. */
  before: Member[] = [];
  /** The part of its load that it does not take over from those, and the part that it hands to no later one. */
  need: number;
  spare: number;
  /** What it hands to each later member. */
  readonly handed = new Map<Member, number>();
  present = false;

  constructor(readonly load: number) {
    this.need = this.spare = load;
  }
}

/**
 * The heaviest set of present members of which no two are ordered. By Dilworth's theorem it weighs as much as all
 * members, less the most that can be handed from earlier to later ones, which is a maximum flow. The flow is kept as
 * members come and go, and is raised only when the question calls for it.
 */
export class Antichain {
  readonly members = new Set<Member>();
  /** The sum of the needs: no antichain is heavier. */
  private bound = 0;

  add(member: Member): void {
    member.present = true;
    this.members.add(member);
    this.bound += member.need;
    for (const earlier of member.before) {
      const amount = earlier.present ? Math.min(member.need, earlier.spare) : 0;
      if (amount > 0) this.hand(earlier, member, amount);
    }
  }

  remove(member: Member): void {
    for (const [later, amount] of member.handed) this.hand(member, later, -amount);
    for (const earlier of member.before) this.hand(earlier, member, -(earlier.handed.get(member) ?? 0));
    member.present = false;
    this.members.delete(member);
    this.bound = this.members.size === 0 ? 0 : this.bound - member.need;
  }

  /** The heaviest antichain, if it weighs more than `limit`. */
  heavierThan(limit: number): Member[] | undefined {
    while (this.bound > limit) {
      // Earlier members that a search has reached in vain stay so until the flow changes elsewhere.
      const reached = new Map<Member, Member>();
      const wanting = new Map<Member, Member | undefined>();
      let raised = false;
      for (const member of this.members) {
        if (this.bound <= limit) return undefined;
        if (member.need > 1e-13 * member.load && !wanting.has(member))
          raised = this.augment(member, reached, wanting) || raised;
      }
      if (raised) continue;
      const antichain = [...wanting.keys()].filter((member) => !reached.has(member));
      return antichain.reduce((sum, member) => sum + member.load, 0) > limit ? antichain : undefined;
    }
    return undefined;
  }

  /**
   * Breadth-first search for spare load. `reached` maps an earlier member to the one that asked it, and `wanting` maps
   * a member to the earlier one whose gift it would give up.
   */
  private augment(root: Member, reached: Map<Member, Member>, wanting: Map<Member, Member | undefined>): boolean {
    const queue = [root];
    wanting.set(root, undefined);
    for (const member of queue) {
      for (const earlier of member.before) {
        if (!earlier.present || reached.has(earlier)) continue;
        reached.set(earlier, member);
        if (earlier.spare > 1e-13 * earlier.load) {
          this.shift(earlier, reached, wanting);
          return true;
        }
        for (const later of earlier.handed.keys()) {
          if (wanting.has(later)) continue;
          wanting.set(later, earlier);
          queue.push(later);
        }
      }
    }
    return false;
  }

  private shift(giver: Member, reached: Map<Member, Member>, wanting: Map<Member, Member | undefined>): void {
    const steps: [earlier: Member, later: Member, sign: number][] = [];
    let amount = giver.spare;
    for (let earlier: Member | undefined = giver; earlier; ) {
      const later = reached.get(earlier) as Member;
      steps.push([earlier, later, 1]);
      earlier = wanting.get(later);
      if (earlier) steps.push([earlier, later, -1]);
      amount = Math.min(amount, earlier ? (earlier.handed.get(later) as number) : later.need);
    }
    for (const [earlier, later, sign] of steps) this.hand(earlier, later, sign * amount);
  }

  private hand(earlier: Member, later: Member, amount: number): void {
    if (amount === 0) return;
    const total = (earlier.handed.get(later) ?? 0) + amount;
    if (total > 0) earlier.handed.set(later, total);
    else earlier.handed.delete(later);
    earlier.spare -= amount;
    later.need -= amount;
    this.bound -= amount;
  }
}
