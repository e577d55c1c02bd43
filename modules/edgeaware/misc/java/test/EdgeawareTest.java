package org.opencv.test.edgeaware;

import org.opencv.core.CvException;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.edgeaware.EdgeStatistics;
import org.opencv.edgeaware.Edgeaware;
import org.opencv.edgeaware.FillParams;
import org.opencv.edgeaware.WeightedGuidedFilter;
import org.opencv.test.OpenCVTestCase;

public class EdgeawareTest extends OpenCVTestCase {

    /** 0 in the left half and 1 in the right. */
    private static Mat step() {
        Mat step = Mat.zeros(8, 16, CvType.CV_32F);
        step.colRange(8, 16).setTo(new Scalar(1));
        return step;
    }

    public void testGuidedFilterIsThePapersFormula() {
        Edgeaware.guidedFilter(step(), step(), dst, 1, 2.0 / 9);

        // The two windows across the step have a variance of 2/9, so a = 1/2, and b is half of
        // their means of 1/3 and 2/3. The third window of each pixel beside the step is flat.
        assertEquals((0 + 1.0 / 6 + 1.0 / 3) / 3, dst.get(4, 7)[0], 1e-5);
        assertEquals(1.0 / 3 + (1.0 / 6 + 1.0 / 3 + 1) / 3, dst.get(4, 8)[0], 1e-5);
    }

    public void testAnObjectKeepsItsSettingsAndStatistics() {
        WeightedGuidedFilter filter = Edgeaware.createWeightedGuidedFilter(step(), 1, 0.01);
        filter.setRadius(3);
        assertEquals(3, filter.getRadius());

        EdgeStatistics statistics = filter.measureStatistics();
        assertEquals(1.0, statistics.get_maxValue(), 0);
        filter.setStatistics(statistics);

        truth = new Mat();
        Edgeaware.weightedGuidedFilter(step(), step(), truth, 3, 0.01);
        filter.filter(step(), dst);
        assertMatEqual(truth, dst, EPS);
    }

    public void testFillDepthFillsAHole() {
        truth = new Mat(8, 16, CvType.CV_32F, new Scalar(5));
        Mat depth = truth.clone();
        depth.put(4, 3, Double.NaN);
        Edgeaware.fillDepth(step(), depth, dst, new Mat(), new FillParams());
        assertEquals(5, dst.get(4, 3)[0], EPS);
    }

    public void testABadArgumentThrows() {
        try {
            Edgeaware.guidedFilter(step(), step(), dst, -1, 1);
            fail("nothing was thrown");
        } catch (CvException error) {
            assertTrue(error.getMessage().contains("radius is -1"));
        }
    }
}
