/**
 * Lends out a bounded number of WebAssembly codecs, each of which can follow only one stream. When all are out, it takes
 * back the one unused for longest, whose reader then seeks again. So readers that a game drops leak nothing.
 */
export class Lender<Codec> {
  /** In order of use, oldest first. */
  private readonly loans = new Map<object, Codec>();
  private readonly spare: Codec[] = [];

  constructor(
    private readonly create: () => Codec,
    private readonly limit = 12,
  ) {}

  isLentTo(borrower: object): boolean {
    return this.loans.has(borrower);
  }

  /** The borrower's codec. One that is newly lent is in whatever state it was left. */
  lend(borrower: object): Codec {
    const { loans, spare } = this;
    if (!loans.has(borrower) && loans.size >= this.limit) this.takeBack(loans.keys().next().value as object);
    const codec = loans.get(borrower) ?? spare.pop() ?? this.create();
    loans.delete(borrower);
    loans.set(borrower, codec);
    return codec;
  }

  takeBack(borrower: object): void {
    const codec = this.loans.get(borrower);
    if (codec) this.spare.push(codec);
    this.loans.delete(borrower);
  }
}
