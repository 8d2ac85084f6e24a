classdef Estimator < handle
  % Estimates one user's channel, block after block, with the same bits as stcs replay.
  %
  %   link = struct('antennas', 256, 'subcarriers', 32, 'training_length', 103, 'pilot_seed', 1);
  %   estimator = stcs.Estimator(link, 'stcs-plus');
  %   result = estimator.estimate(y);
  %
  % The link is a struct of the link file's keys, or the name of a link file. The algorithm is stcs-ds unless another is
  % named. After it may come options of stcs replay, as in 'start', 'cold', 'unreliable_above', -10.
  %
  % Axes are in the order of the manual: y is (blocks x) M x (R x) P, and the channel (blocks x) (R x) P x N.
  % On a planar array, N gives way to rows x columns (x polarisations), in the channel as in a struct's pilot_matrix and
  % calibration. So the array cannot be transposed by a reshape.

  properties (SetAccess = private)
    kernel  % 'scalar', or 'simd' followed by the vector width in bits
  end

  properties (Access = private)
    link
    java
    next_block = 0
  end

  methods
    function self = Estimator(link, algorithm, varargin)
      if nargin < 2
        algorithm = 'stcs-ds';
      end
      self.link = stcs.internal.checked_link(link);
      if ~ischar(algorithm) || mod(numel(varargin), 2) || ~iscellstr(varargin(1:2:end))
        error('stcs:badInput', 'after the link must come an algorithm''s name, and then pairs of an option and its value');
      end
      options = cell(1, numel(varargin) / 2);
      for k = 1:numel(options)
        value = varargin{2 * k};
        if islogical(value)
          words = {'off', 'on'};
          value = words{value + 1};
        end
        options{k} = ['--' strrep(varargin{2 * k - 1}, '_', '-') '=' num2str(value, 17)];
      end
      self.java = stcs.internal.call(@() javaObject( ...
        'org.stcs.tools.bridge.EstimatorBridge', self.link.java, algorithm, stcs.internal.strings(options)));
      self.kernel = char(self.java.kernel());
      if self.java.lacksVectors()
        warning('stcs:scalar', ['the slower scalar kernels will run, whose last bits differ: the vector ones need a CPU' ...
          ' with fused multiply-add, and Java started with the options in jvm.options']);
      end
    end

    function result = estimate(self, y, block)
      % Estimates one block or several, and keeps what was learned for the next call. Set a slot that was lost to NaN.
      % BLOCK is the number of the first, from 0, which matters if the pilots hop. By default blocks count on.
      %
      % The result has channel, predicted_nmse_db, reliable, noise_variance, carrier_offset, iterations, rows_used,
      % warm_started, block, subcarrier_nmse_db and paths. With several blocks each has a first axis of blocks, and
      % paths is a cell array.
      shape = self.link.observation_shape;
      several = stcs.internal.has_blocks(y, shape);
      if nargin > 2
        if ~(isnumeric(block) && isscalar(block) && block >= 0 && block == fix(block) && block < 2^53)
          error('stcs:badInput', 'block must be a whole number from 0 on');
        end
        self.next_block = double(block);
      end
      count = numel(y) / prod(shape);
      floats = reshape(stcs.internal.to_floats(reshape(y, [count, shape])), 2 * prod(shape), count);
      channels = zeros(2 * prod(self.link.channel_shape), count, 'single');
      figures = cell(count, 1);
      blocks = self.next_block + (0:count - 1)';
      for k = 1:count
        channels(:, k) = self.java.estimate(int64(blocks(k)), floats(:, k));
        figures{k} = self.java.figures();
        self.next_block = self.next_block + 1;
      end
      result = stcs.internal.result(self.link, channels, figures, blocks, several);
    end

    function reset(self)
      % Forgets all that was learned, for a new user. Blocks count from 0 again.
      self.java.reset();
      self.next_block = 0;
    end

    function found = findings(self)
      % What was noticed about the blocks since the last reset, as a struct array of kind, evidence and cure.
      array = self.java.findings();
      words = cell(3, length(array) / 3);
      for k = 1:numel(words)
        words{k} = char(array(k));
      end
      found = cell2struct(words, {'kind', 'evidence', 'cure'}, 1);
    end

    function X = pilots(self, block)
      % What the transmitter sends, so that y = X h with no conjugate: M x N, or M x P x N if it differs by subcarrier.
      if nargin < 2
        block = 0;
      end
      floats = stcs.internal.call(@() self.link.java.pilots(int64(block)));
      leading = self.link.observation_shape(1);
      if self.link.java.link().pilotsPerSubcarrier()
        leading(2) = self.link.observation_shape(end);
      end
      X = stcs.internal.from_floats(floats, leading, self.link.antenna_shape);
    end
  end
end
