/** A method could not produce a number. It is thrown, so that nothing downstream takes a stand-in for a result. */
export class NumericalFailure extends Error {
  override readonly name = 'NumericalFailure';
}
