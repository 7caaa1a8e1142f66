package org.arcfleet.common;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The threads of one piece of work. A failure on any of them is thrown, as it is, to whoever asks for the result. */
public final class WorkThreads implements AutoCloseable {
    private final ExecutorService pool;
    private final int size;

    public WorkThreads(int count) {
        size = count;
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

    /**
     * Does many small jobs, and gives their results in order. The calling thread takes one after another, and the others join in
     * as they become free, so it never waits for a thread that has other work. A failure is thrown when all jobs have ended.
     */
    public <T> List<T> share(int count, IntFunction<T> job) {
        List<FutureTask<T>> jobs = IntStream.range(0, count)
                .mapToObj(number -> new FutureTask<>(() -> job.apply(number)))
                .toList();
        // Running a job that another thread has begun does nothing.
        Runnable takeAll = () -> jobs.forEach(FutureTask::run);
        for (int helper = 1; helper < Math.min(size, count); helper++) {
            pool.execute(takeAll);
        }
        takeAll.run();
        jobs.forEach(WorkThreads::awaitEnd);
        return jobs.stream().map(WorkThreads::await).toList();
    }

    private static void awaitEnd(Future<?> job) {
        try {
            job.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failed) {
            // It is thrown to whoever asks for the result.
        }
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
