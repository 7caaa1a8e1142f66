package org.arcfleet.lab.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The open branches of a search that threads share, least bound first. It keeps the standing's bound up to date. */
final class BranchQueue {
    private final PriorityQueue<DeadheadBranch> open =
            new PriorityQueue<>(Comparator.comparingDouble(DeadheadBranch::bound));
    private final List<DeadheadBranch> inWork = new ArrayList<>();
    private final BestTourAndBound standing;

    /** The parent's choices, and one more: so many deadheads on a link. The root has no parent and no choice. */
    record DeadheadBranch(@Nullable DeadheadBranch parent, int link, int deadheads, double bound) {}

    BranchQueue(double bound, BestTourAndBound standing) {
        this.standing = standing;
        open.add(new DeadheadBranch(null, 0, 0, bound));
    }

    /** The next branch, which must be handed back to {@link #done}; null when none is left. */
    synchronized @Nullable DeadheadBranch take() {
        try {
            while (open.isEmpty() && !inWork.isEmpty()) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        }
        DeadheadBranch branch = open.poll();
        if (branch != null) {
            inWork.add(branch);
        }
        return branch;
    }

    /** Replaces a branch by what is left of it. */
    @SuppressWarnings("ReferenceEquality") // comparing by value would walk all their parents
    synchronized void done(DeadheadBranch branch, List<DeadheadBranch> rest) {
        inWork.removeIf(each -> each == branch);
        open.addAll(rest);
        standing.raiseBound(inWork.stream()
                .mapToDouble(DeadheadBranch::bound)
                .reduce(
                        open.isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : open.element().bound(),
                        Math::min));
        notifyAll();
    }
}
