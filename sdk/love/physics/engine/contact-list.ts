import type { EngineBody } from "./body.js";
import type { EngineContact } from "./contact.js";

/**
 * A world's contacts, oldest first. Most are between fixtures that are near but apart, so what it takes to pass over
 * one is kept here, side by side, and not in the contact.
 */
export class ContactList {
  /** A contact that was removed leaves a hole. */
  readonly contacts: (EngineContact | undefined)[] = [];
  /** Two for each contact. */
  readonly bodies: EngineBody[] = [];
  /** A contact cannot change until the `travel` of its two bodies adds up to this. */
  readonly clearUntil: number[] = [];
  count = 0;

  add(contact: EngineContact): void {
    contact.position = this.contacts.push(contact) - 1;
    this.bodies.push(contact.bodyA, contact.bodyB);
    this.clearUntil.push(-Infinity);
    this.count++;
  }

  remove({ position }: EngineContact): void {
    this.contacts[position] = undefined;
    this.clearUntil[position] = Infinity;
    this.count--;
  }

  /** Has the next step look at a contact, however little its bodies move. */
  watch(contact: EngineContact): void {
    if (this.contacts[contact.position] === contact) this.clearUntil[contact.position] = -Infinity;
  }

  newestFirst(): EngineContact[] {
    return this.contacts.filter((contact) => contact !== undefined).reverse();
  }

  /** Closes the holes, once there are enough to be worth a visit to every contact. */
  tidy(): void {
    const { contacts, bodies, clearUntil } = this;
    if (4 * this.count >= 3 * contacts.length) return;
    let kept = 0;
    for (let i = 0; i < contacts.length; i++) {
      const contact = contacts[i];
      if (contact === undefined) continue;
      contacts[(contact.position = kept)] = contact;
      bodies[2 * kept] = contact.bodyA;
      bodies[2 * kept + 1] = contact.bodyB;
      clearUntil[kept++] = clearUntil[i];
    }
    contacts.length = clearUntil.length = kept;
    bodies.length = 2 * kept;
  }
}
