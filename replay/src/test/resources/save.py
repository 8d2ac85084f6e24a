"""Saves one trace in the ways that users of NumPy, SciPy and h5py do.

    python3 save.py TRACE.npy FOLDER

Every file holds the same values, and must open with no option but the link.
"""
import gzip, io, json, lzma, os, sys, tarfile, zipfile
import h5py, numpy as np, scipy.io

y = np.load(sys.argv[1])
os.chdir(sys.argv[2])
blocks, rows, subcarriers = y.shape
slots = y.reshape(-1, subcarriers)
pairs = np.stack([y.real, y.imag], -1)
others = {'snr': 10.0, 'note': 'a walk', 'order': np.arange(7), 'pilots': np.ones((7, 11), complex)}


def fields(names, kind='<f4', array=y):
    record = np.empty(array.shape, [(name, kind) for name in names])
    record[names[0]], record[names[1]] = array.real, array.imag
    return record


for name, array in {
    'complex128': y.astype('c16'), 'big_endian': y.astype('>c8'), 'fortran': np.asfortranarray(y), 'flat': y.ravel(),
    'slots': np.asfortranarray(slots), 'transposed': np.ascontiguousarray(y.T), 'slots_last': slots.T.copy(),
    'swapped': y.swapaxes(1, 2), 'padded': y[None, :, :, None, :], 'pairs': pairs,
    'pairs_fortran': np.asfortranarray(pairs), 'fields': fields(['re', 'im'], '>f8'),
    'fields_swapped': fields(['i', 'r'], array=1j * y.conj()),
}.items():
    np.save('numpy_' + name, array)
with open('numpy_version_3.dat', 'wb') as file:
    np.lib.format.write_array(file, y, (3, 0))
with gzip.open('numpy.npy.gz', 'wb') as file:
    np.save(file, y)
np.savez('numpy.npz', y, **others)
np.savez_compressed('numpy_compressed.npz', rx=np.asfortranarray(y), **others)

scipy.io.savemat('scipy.mat', {'y': y, **others})
scipy.io.savemat('scipy_compressed.mat', {**others, 'Received': y.T.astype('c16')}, do_compression=True)
scipy.io.savemat('scipy_struct.mat', {'run': {**others, 'rx': {'y': y}, 'cell': np.array([1, 'a'], object)}}, do_compression=True)
scipy.io.savemat('scipy_vector.mat', {'v': y.ravel()})
scipy.io.savemat('scipy_pairs.mat', {'v': pairs})
scipy.io.savemat('scipy_4.mat', {'snr': 10.0, 'y': slots.astype('c16')}, format='4')

ragged = (3, rows // 2 + 1, subcarriers // 2 + 1)
for name, array, libver, options in [
    ('plain', y, None, {}),
    ('big_endian', y.astype('>c16'), 'latest', {}),
    ('gzip', y, None, dict(compression='gzip', shuffle=True, fletcher32=True, chunks=ragged)),
    ('lzf', y, None, dict(compression='lzf')),
    ('pairs', pairs, None, dict(chunks=ragged + (1,))),
    ('fields', fields(['I', 'Q']), None, dict(maxshape=(None, rows, subcarriers))),
    ('one_chunk', y, 'latest', dict(compression='gzip', chunks=y.shape)),
    ('roomy', y, 'latest', dict(chunks=ragged, maxshape=(99, 3 * rows, 2 * subcarriers))),
    ('growing', y, 'latest', dict(compression='gzip', chunks=ragged, maxshape=(None, rows, subcarriers))),
    ('growing_last', y.T, 'latest', dict(chunks=ragged[::-1], maxshape=(subcarriers, rows, None))),
    ('growing_twice', y, 'latest', dict(compression='lzf', chunks=ragged, maxshape=(None, None, subcarriers))),
]:
    with h5py.File('h5py_%s.h5' % name, 'w', libver=libver) as file:
        file.create_dataset('run/y', data=array, **options).attrs['unit'] = 'volts'
with h5py.File('h5py_crowded.hdf5', 'w', track_order=True, userblock_size=1024) as file:
    file.update({**others, 'y': y, 'again': h5py.SoftLink('/y'), 'far': h5py.ExternalLink('gone.h5', '/y')})
    file['same'], file['loop'] = file['y'], file['/']
    file.update({'n%d' % n: n for n in range(4)})
with h5py.File('h5py_as_matlab_7.3.mat', 'w', userblock_size=512) as file:
    stored = file.create_dataset('y', data=fields(['real', 'imag'], '<f8', y.T), compression='gzip')
    stored.attrs['MATLAB_class'] = np.bytes_('double')
    file['#refs#/a'] = y.T
with open('h5py_as_matlab_7.3.mat', 'r+b') as file:
    file.write(b'MATLAB 7.3 MAT-file'.ljust(124) + b'\0\2IM')

y.tofile('raw.cfile')
y.astype('c16').tofile('raw.fc64')


def metadata(captures, **keys):
    keys = {'core:' + key: value for key, value in dict(version='1.2.0', **keys).items()}
    return json.dumps({'global': keys, 'captures': captures, 'annotations': []}).encode()


flat = y.ravel().astype('>c8')
with open('sigmf_headers.dat', 'wb') as file:
    file.write(b'h' * 13 + flat[:7].tobytes() + b'h' * 5 + flat[7:].tobytes() + b'end')
with open('sigmf_headers.sigmf-meta', 'wb') as file:
    segments = [{'core:sample_start': 0, 'core:header_bytes': 13}, {'core:sample_start': 7, 'core:header_bytes': 5}]
    file.write(metadata(segments, datatype='cf32_be', dataset='sigmf_headers.dat', trailing_bytes=3))
members = {'a/a.sigmf-data': y.tobytes(), 'a/._a.sigmf-meta': b'\0\5',
           'a/a.sigmf-meta': metadata([{'core:sample_start': 0}], datatype='cf32_le')}
with tarfile.open('sigmf_archive.sigmf', 'w') as tar, zipfile.ZipFile('sigmf.sigmf.zip', 'w', zipfile.ZIP_DEFLATED) as packed:
    for name, content in members.items():
        entry = tarfile.TarInfo(name)
        entry.size, entry.mtime = len(content), 0.5
        tar.addfile(entry, io.BytesIO(content))
        packed.writestr(name, content)
with open('sigmf_archive.sigmf', 'rb') as tar, lzma.open('sigmf.sigmf.xz', 'wb', preset=0) as file:
    file.write(tar.read())
