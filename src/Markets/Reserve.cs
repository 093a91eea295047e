namespace Constrained.Markets;

/// <summary>Seats of one school for which a type comes first.</summary>
internal readonly record struct Reserve(int Type, int Seats);
