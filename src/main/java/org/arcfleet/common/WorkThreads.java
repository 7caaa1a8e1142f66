package org.arcfleet.common;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The threads of one piece of work. A failure on any of them is thrown, as it is, to whoever asks for the result. */
public final class WorkThreads implements AutoCloseable {
    private final ExecutorService pool;

    public WorkThreads(int count) {
        pool = Executors.newFixedThreadPool(count, work -> {
            var thread = new Thread(work, "arcfleet-solver");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Starts the work when a thread is free. The supplier that comes back waits for the result. */
    public <T> Supplier<T> start(Supplier<T> work) {
        Future<T> result = pool.submit(work::get);
        return () -> await(result);
    }

    /** Does the work for each number below the count, the first on the calling thread, and waits for all results. */
    public <T> List<T> forEach(int count, IntFunction<T> work) {
        List<Supplier<T>> results = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            int number = i;
            results.add(start(() -> work.apply(number)));
        }
        T first = work.apply(0);
        return Stream.concat(Stream.of(first), results.stream().map(Supplier::get))
                .toList();
    }

    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
