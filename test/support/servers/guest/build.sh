# Makes what QEMU boots: vmlinuz, initrd.img and disk.img, with a Kubernetes node's programs on the disk.
# It also makes base.tar, the lowest layer of the test's container images.
set -eu
slim='--dpkgopt=path-exclude=/usr/share/doc/* --dpkgopt=path-exclude=/usr/share/man/* --dpkgopt=path-exclude=/usr/share/locale/*'
set -f

micromamba create --yes --quiet --prefix "$PWD/conda" --channel conda-forge \
  kubernetes-server=1.34.3 etcd

# An initrd with the disk's drivers alone is quick to build, and to unpack under emulation.
mmdebstrap --variant=apt $slim \
  --include=linux-image-amd64,containerd,runc,containernetworking-plugins,iptables,iproute2,kmod,mount,openssl,libatomic1 \
  --setup-hook='mkdir -p "$1/etc/initramfs-tools/conf.d" "$1/usr/share/initramfs-tools/modules.d"' \
  --setup-hook='echo MODULES=list >"$1/etc/initramfs-tools/conf.d/few"' \
  --setup-hook='printf "%s\n" virtio_pci virtio_blk ext4 crc32c_generic >"$1/usr/share/initramfs-tools/modules.d/disk"' \
  bookworm root
for program in etcd kube-apiserver kube-controller-manager kube-scheduler kubelet; do
  cp -L "conda/bin/$program" root/usr/local/bin/
done
cp -L root/vmlinuz root/initrd.img .

# The rest of the start is in the shared folder, so that changing it needs no new disk.
cat >root/init <<'END'
#!/bin/sh
export PATH=/usr/local/bin:/usr/sbin:/usr/bin
modprobe -a 9pnet_virtio 9p
mkdir -p /share
mount -t 9p -o trans=virtio,msize=512000 share /share
exec sh /share/init.sh
END
chmod +x root/init
mke2fs -q -t ext4 -d root disk.img 12G

mmdebstrap --variant=extract $slim --include=dash,coreutils,libstdc++6,libatomic1,busybox-static bookworm base
tar --create --file base.tar --directory base --exclude=./dev --exclude=./usr/share --exclude=./var .
rm -rf conda root base
