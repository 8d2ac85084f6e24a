package org.stcs.estimator.diagnosis;

import java.util.List;
import org.stcs.estimator.Link;

/** The findings about one stream that need no estimate. */
public final class SampleSurvey {
    public SampleSurvey(Link link) {}

    /** @param observations complex, shape (M, R, P) */
    public void add(long block, float[] observations, boolean[] received) {}

    public List<Finding> findings() {
        return List.of();
    }
}
