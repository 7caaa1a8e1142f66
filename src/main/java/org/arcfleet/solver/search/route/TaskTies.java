package org.arcfleet.solver.search.route;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.model.ShapePrices.TaskTie;

/** The instance's {@link TaskTie ties} in arrays, so that a task's ties and a tie's tasks are read at once. */
public final class TaskTies {
    private final int[][] tasksOfTie;
    private final int[][] tiesOfTask;
    private final long[] price;
    private final int[] stage;
    private final int[] otherSide;
    private final int[] blockOf;

    TaskTies(InstanceArrays tables) {
        List<TaskTie> ties = tables.instance().goal().shape().ties();
        tasksOfTie = new int[ties.size()][];
        price = ties.stream().mapToLong(TaskTie::price).toArray();
        stage = new int[ties.size()];
        otherSide = new int[tables.taskCount()];
        Arrays.fill(otherSide, InstanceArrays.NONE);
        blockOf = otherSide.clone();
        var found = new IntArrayList[tables.taskCount()];
        Arrays.setAll(found, unused -> new IntArrayList(0));
        for (int tie = 0; tie < ties.size(); tie++) {
            int[] tasks =
                    ties.get(tie).tasks().stream().mapToInt(Integer::intValue).toArray();
            tasksOfTie[tie] = tasks;
            for (int task : tasks) {
                found[task].add(tie);
                stage[tie] = Math.max(stage[tie], tables.stage(task));
            }
            for (int i = 1; ties.get(tie).block() && i < tasks.length; i += 2) {
                otherSide[tasks[i]] = tasks[i - 1];
                otherSide[tasks[i - 1]] = tasks[i];
                blockOf[tasks[i]] = tie;
                blockOf[tasks[i - 1]] = tie;
            }
        }
        tiesOfTask = Arrays.stream(found).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    public int count() {
        return price.length;
    }

    public int[] of(int task) {
        return tiesOfTask[task];
    }

    public int[] tasks(int tie) {
        return tasksOfTie[tie];
    }

    public long price(int tie) {
        return price[tie];
    }

    /** The last stage of any of its tasks. */
    public int stage(int tie) {
        return stage[tie];
    }

    /** The tie between a task and its other side. */
    public int blockOf(int task) {
        return blockOf[task];
    }

    /** The task on the other side of this one's block, or {@link InstanceArrays#NONE}. */
    public int otherSide(int task) {
        return otherSide[task];
    }
}
