package org.arcfleet.streets;

/** A vehicle's loaded weight and its size, each 0 if unknown. */
public record VehicleDimensions(double tonnes, double heightMetres, double widthMetres) {
    public static final VehicleDimensions UNKNOWN = new VehicleDimensions(0, 0, 0);

    /** Whether the segment's limits let such a vehicle through in this direction. */
    public boolean fits(Segment segment, boolean forward) {
        if (equals(UNKNOWN)) {
            return true;
        }
        var limits = new SignedLimits(segment.attributes(), forward);
        return tonnes <= limits.tonnes()
                && heightMetres <= limits.metres("maxheight")
                && widthMetres <= limits.metres("maxwidth")
                && (!segment.isFootway() || widthMetres <= limits.builtWidth());
    }
}
